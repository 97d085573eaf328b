"""Reading an Otter master notebook, by the rules of Otter 7."""
