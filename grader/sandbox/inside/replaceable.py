"""The libraries that have stand-ins. This is light, so it can be read before numpy is loaded."""

DRAWING = frozenset({"matplotlib", "mpl_toolkits", "seaborn"})
REPLACEABLE = DRAWING | {"plotly", "graphviz", "IPython", "tqdm"}  # Where no answer needs them.
