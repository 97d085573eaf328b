"""The parts from which synthetic solutions are put together.

A `$name` is a variable, which each submission names in its own way. A `{slot}` is filled with one
of its right forms, or with the form that a mistake gives it.
"""

from typing import NamedTuple


class Exercise(NamedTuple):
    parameters: str
    bodies: list[str]
    slots: dict[str, list[str]]
    mistakes: list[dict[str, str]]


NAMES = {
    "probs": "probabilities probs ps dist distribution p_list weights",
    "p": "p prob pi q share chance",
    "total": "total h result acc answer out value running",
    "terms": "terms parts pieces items contributions arr",
    "rows": "examples rows data table dataset samples",
    "row": "row r ex example record e",
    "attribute": "attribute attr feature column a",
    "target": "target label_key goal outcome y",
    "labels": "labels ys classes answers",
    "groups": "groups branches subsets buckets split by_value",
    "group": "group branch subset bucket part",
    "v": "v val level option x",
    "impurity": "impurity label_entropy bits_of class_entropy info _entropy_of",
    "counts": "counts observed grid cells contingency",
    "n": "n size grand count_all m",
    "across": "row_sums branch_totals across sizes",
    "down": "col_sums class_totals down margins",
    "seen": "o obs seen actual",
    "due": "expected exp due predicted",
    "i": "i k b",
    "j": "j c cls",
    "space": "hypothesis_count H h_size num_hypotheses space",
    "eps": "epsilon eps error tolerance",
    "delta": "delta d risk failure",
}

ENTROPY = Exercise(
    "$probs",
    [
        "return {sign}sum({term} for $p in $probs if {keep})",
        "return {sign}math.fsum([{term} for $p in $probs if {keep}])",
        "$total = 0.0\nfor $p in $probs:\n    if {keep}:\n        $total += {term}\n"
        "return {sign}$total",
        "$terms = []\nfor $p in list($probs):\n    if not ({keep}):\n        continue\n"
        "    $terms.append({term})\nreturn {sign}float(np.sum($terms))",
        "$terms = np.array([{term} for $p in $probs if {keep}])\nreturn {sign}$terms.sum()",
        "$terms = filter(lambda $p: {keep}, $probs)\n"
        "return {sign}sum(map(lambda $p: {term}, $terms))",
    ],
    {
        "sign": ["-", "-1 * ", "0.0 - "],
        "term": [
            "$p * math.log2($p)",
            "math.log($p, 2) * $p",
            "$p * np.log2($p)",
            "$p * math.log($p) / math.log(2)",
        ],
        "keep": ["$p > 0", "$p != 0", "$p", "0 < $p <= 1"],
    },
    [
        {"term": "$p * math.log($p)"},
        {"term": "$p * np.log10($p)"},
        {"sign": ""},
        {"keep": "$p >= 0"},
        {"keep": "$p > 0.05"},
    ],
)

INFORMATION_GAIN = Exercise(
    "$rows, $attribute, $target",
    [
        "def $impurity($labels):\n    {shares}\n    return {bits}\n\n"
        f"$n = len($rows)\n{split}\n{combine}"
        for split in (
            "$groups = {{}}\nfor $row in $rows:\n"
            "    $groups.setdefault($row[$attribute], []).append($row[$target])",
            "$groups = collections.defaultdict(list)\nfor $row in $rows:\n"
            "    $groups[$row[$attribute]] += [$row[$target]]",
            "$groups = {{\n    $v: [$row[$target] for $row in $rows if $row[$attribute] == $v]\n"
            "    for $v in sorted({{$row[$attribute] for $row in $rows}})\n}}",
        )
        for combine in (
            "return {before} - sum({weight} * $impurity($group) for $group in $groups.values())",
            "$total = {before}\nfor $group in $groups.values():\n"
            "    $total -= {weight} * $impurity($group)\nreturn $total",
            "$terms = [$impurity($group) * {weight} for _, $group in $groups.items()]\n"
            "return float({before} - np.sum($terms))",
        )
    ],
    {
        "shares": [
            "$probs = [$labels.count($v) / len($labels) for $v in set($labels)]",
            "$probs = [$j / len($labels) for $j in collections.Counter($labels).values()]",
            "$probs = list(np.unique($labels, return_counts=True)[1] / len($labels))",
        ],
        "bits": ["entropy($probs)", "-sum($p * math.log2($p) for $p in $probs)"],
        "before": [
            "$impurity([$row[$target] for $row in $rows])",
            "$impurity(sum($groups.values(), []))",
        ],
        "weight": ["len($group) / $n", "(len($group) / float($n))"],
    },
    [
        {"weight": "1 / len($groups)"},
        {"before": "1.0"},
        {"bits": "-sum($p * math.log($p) for $p in $probs)"},
        {"bits": "1 - sum($p * $p for $p in $probs)"},
    ],
)

CHI_SQUARED_DEVIATION = Exercise(
    "$counts",
    [
        f"{{across}}\n{{down}}\n$n = sum($across)\n{rest}"
        for rest in (
            "$total = 0\nfor $i, $row in enumerate($counts):\n"
            "    for $j, $seen in enumerate($row):\n        $due = {expected}\n"
            "        if {keep}:\n            $total += {term}\nreturn $total",
            "$terms = [\n    ($counts[$i][$j], {expected})\n    for $i in range(len($across))\n"
            "    for $j in range(len($down))\n]\n"
            "return sum({term} for $seen, $due in $terms if {keep})",
            "$terms = []\nfor ($i, $j), $seen in np.ndenumerate(np.array($counts)):\n"
            "    $due = {expected}\n    $terms.append({term} if {keep} else 0.0)\n"
            "return math.fsum($terms)",
        )
    ],
    {
        "across": [
            "$across = [sum($row) for $row in $counts]",
            "$across = list(map(sum, $counts))",
            "$across = np.sum($counts, axis=1).tolist()",
        ],
        "down": [
            "$down = [sum($v) for $v in zip(*$counts)]",
            "$down = np.array($counts).sum(axis=0).tolist()",
            "$down = [sum($row[$j] for $row in $counts) for $j in range(len($counts[0]))]",
        ],
        "expected": ["$across[$i] * $down[$j] / $n", "$down[$j] / $n * $across[$i]"],
        "keep": ["$due > 0", "$due != 0", "$due"],
        "term": ["($seen - $due) ** 2 / $due", "pow($due - $seen, 2) / $due"],
    },
    [
        {"term": "($seen - $due) ** 2 / $seen", "keep": "$seen > 0"},
        {"expected": "$across[$i] / len($down)"},
        {"keep": "$seen > 0"},
        {"term": "($seen - $due) ** 2"},
        {"term": "abs($seen - $due) / $due"},
    ],
)

PAC_SAMPLE_SIZE = Exercise(
    "$space, $eps, $delta",
    [
        "return {round}(({size} {confidence}) / $eps)",
        "$total = {size} {confidence}\nreturn {round}($total / $eps)",
        "$n = {size}\n$total = (1 / $eps) * ($n {confidence})\nreturn int({round}($total))",
        "if $eps <= 0 or $delta <= 0:\n    raise ValueError('must be positive')\n"
        "$total = {size} {confidence}\n$total /= $eps\nreturn {round}($total)",
    ],
    {
        "round": ["math.ceil", "np.ceil"],
        "size": ["math.log($space)", "math.log2($space) * math.log(2)"],
        "confidence": ["+ math.log(1 / $delta)", "- math.log($delta)", "+ np.log(1.0 / $delta)"],
    },
    [
        {"round": "math.floor"},
        {"round": "round"},
        {"size": "math.log2($space)"},
        {"size": "np.log($space)"},
        {"confidence": "+ math.log($delta)"},
        {"confidence": "+ 1 / $delta"},
    ],
)

EXERCISES = {
    "entropy": ENTROPY,
    "information_gain": INFORMATION_GAIN,
    "chi_squared_deviation": CHI_SQUARED_DEVIATION,
    "pac_sample_size": PAC_SAMPLE_SIZE,
}
