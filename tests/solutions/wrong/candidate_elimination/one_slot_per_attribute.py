def candidate_elimination(examples, domains):
    n = len(domains)
    s = list(examples[0][0])
    rows = [["?"] * n for _ in range(n)]
    for x, label in examples:
        for i in range(n):
            if label and x[i] != s[i]:
                s[i] = rows[i][i] = "?"
            elif not label and x[i] != s[i]:
                rows[i][i] = s[i]
    return [tuple(s)], [tuple(row) for row in rows if row != ["?"] * n]
