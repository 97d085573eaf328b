"""An autograder for Gradescope: the zip, and what runs when a student hands work in."""
