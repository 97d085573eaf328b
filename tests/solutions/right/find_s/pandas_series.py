import pandas as pd


def find_s(examples):
    table = pd.DataFrame([x for x, _ in examples])
    positives = table[[label for _, label in examples]]
    if positives.empty:
        return pd.Series([None] * table.shape[1], dtype=object)
    return positives.iloc[0].where(positives.nunique() == 1, "?")
