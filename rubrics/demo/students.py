"""What each synthetic student did."""

import re
from typing import NamedTuple

Edit = tuple[str, str]  # A regular expression and its replacement.


class Student(NamedTuple):
    story: str
    style: str
    edits: list[Edit] = []
    form: str = "py"


def swap(old: str, new: str) -> Edit:
    return re.escape(old), new


def body(function: str, *lines: str) -> Edit:
    indented = "".join(f"\n    {line}" for line in lines)
    return rf"(def {function}\(.*?\):).*?(?=\n\n\n|\n\Z)", rf"\1{indented}"


def append(*lines: str) -> Edit:
    return r"\Z", "\n\n" + "".join(f"{line}\n" for line in lines)


def rename(**names: str) -> list[Edit]:
    return [(rf"\b{old}\b", new) for old, new in names.items()]


_DROPS_LEFTOVERS = swap(" + (1 if i < n % k else 0)", "")
_ONLY_SEEN_VALUES = swap("dict.fromkeys(domains[top], votes[0][0])", "{}")
_NO_EMPTY_BRANCH = swap("        else:\n            branches[value] = commonest\n", "")
_EMPTY_CLUSTER = swap("in np.unique(nearest)", "in range(len(centers))")
_MANHATTAN = swap("centers, axis=2)", "centers, ord=1, axis=2)")
_UNWEIGHTED = swap(
    "len(rows) / len(examples) * label_entropy(rows)", "label_entropy(rows) / len(branches)"
)
_HANGS = body(
    "k_fold_indices",
    "folds = [[] for _ in range(k)]",
    "i = 0",
    "while i < n:",
    "    if i not in folds[i % k]:",
    "        folds[i % k].append(i)",
    "return folds",
)
_CALLS_A_LIBRARY = [
    swap("import numpy as np", "import numpy as np\nfrom sklearn.model_selection import KFold"),
    body("k_fold_indices", "return [test for _, test in KFold(k).split(range(n))]"),
]
_TOP_LEVEL = append(
    "import matplotlib.pyplot as plt",
    'data = open("my_data.csv").read()',
    'k = int(input("How many folds? "))',
    "print(entropy([0.5, 0.5]))",
    "plt.plot([entropy([p / 10, 1 - p / 10]) for p in range(11)])",
    "plt.show()",
)
_COLAB = (
    r"\A",
    "!pip install numpy\n%matplotlib inline\n"
    "from google.colab import drive\ndrive.mount('/content/drive')\n\n\n",
)
_STUBS = [
    body(name, "raise NotImplementedError")
    for name in ("entropy", "information_gain", "learn_decision_tree", "k_fold_indices", "k_means")
]
_DISGUISE = rename(record="item", tally="table", agenda="todo", outcomes="kinds", winner="best")

STUDENTS = {
    "s01": Student("right, with plain loops.", "loops"),
    "s02": Student("a loop that never ends.", "compact", [_HANGS]),
    "s03": Student("natural logarithms, carried forward.", "loops", [swap("log2", "log")]),
    "s04": Student("right, with numpy, in a notebook.", "arrays", form="ipynb"),
    "s05": Student("a tree that lacks branches.", "compact", [_ONLY_SEEN_VALUES]),
    "s06": Student("medians as centres.", "compact", [swap("np.mean", "np.median")]),
    "s07": Student("right, as two modules in a zip.", "loops", form="zip"),
    "s08": Student("a syntax error.", "loops", [swap("for i in range(k):", "for i in range(k)")]),
    "s09": Student("right, with code at the top level.", "arrays", [_TOP_LEVEL]),
    "s10": Student("scikit-learn does the work.", "arrays", _CALLS_A_LIBRARY),
    "s11": Student("right, and lent to s23.", "borrowed"),
    "s12": Student("a misspelt name.", "compact", rename(k_fold_indices="kfold_indexes")),
    "s13": Student("a fault that no rubric lists, as in s26.", "arrays", [_MANHATTAN]),
    "s14": Student("two common slips.", "loops", [_DROPS_LEFTOVERS, _NO_EMPTY_BRANCH]),
    "s15": Student("right, in few lines.", "compact"),
    "s16": Student("the untouched starter.", "loops", _STUBS),
    "s17": Student("an empty cluster becomes NaN.", "arrays", [_EMPTY_CLUSTER], "ipynb"),
    "s18": Student("an unweighted remainder.", "loops", [_UNWEIGHTED, _DROPS_LEFTOVERS]),
    "s19": Student("an empty file.", ""),
    "s20": Student("right, from Colab.", "compact", [_COLAB], "ipynb"),
    "s21": Student("the logarithm of zero.", "compact", [swap(" if p)", ")")], "ipynb"),
    "s22": Student("splits on the lowest gain.", "compact", [swap("max(gain", "min(gain")]),
    "s23": Student("s11's work with other names.", "borrowed", _DISGUISE),
    "s24": Student(
        "three slips.", "loops", [swap("log2", "log"), _NO_EMPTY_BRANCH, _DROPS_LEFTOVERS]
    ),
    "s25": Student("right, with an epsilon.", "arrays", [swap("log2(p)", "log2(p + 1e-12)")]),
    "s26": Student("a fault that no rubric lists, as in s13.", "arrays", [_MANHATTAN], "ipynb"),
    "s27": Student("prints its answer.", "loops", [swap("return folds", "print(folds)")]),
    "s28": Student("ran out of time.", "compact", [swap("return -sum", "return sum"), *_STUBS[2:]]),
    "s29": Student("two common slips.", "arrays", [swap("np.log2", "np.log"), _EMPTY_CLUSTER]),
    "s30": Student("loses the leftover rows.", "loops", [_DROPS_LEFTOVERS], "ipynb"),
}
