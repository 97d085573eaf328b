"""Marking by hand: the application that `grader mark` serves, and the marks' history and merge.

`classwork` reads the results, and `queues` sorts them into groups that one decision can mark.
`desk` finds the group to show next, `decisions` changes its marks, and `views` draws it.
`server` joins those to the browser. Every mark is stored through `results.mark_book`.
"""
