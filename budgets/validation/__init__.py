"""Software validation: runs the worked examples in `budgets/cases` on this installation."""
