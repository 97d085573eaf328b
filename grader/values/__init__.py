"""What a value is, and how each kind is sent, compared, shown and stored.

`kinds` is the table, with one entry for each kind of value. `wire`, `comparison`, `display`,
`storage` and `forms` each walk a value and ask the table about every part of it.
"""
