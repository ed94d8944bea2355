"""One function for each action. Pages, the API and commands all call these."""
