"""What is typed in the pages."""
