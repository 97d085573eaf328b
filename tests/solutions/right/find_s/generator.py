def find_s(examples):
    for i in range(len(examples[0][0])):
        seen = {x[i] for x, label in examples if label}
        yield "?" if len(seen) > 1 else next(iter(seen), None)
