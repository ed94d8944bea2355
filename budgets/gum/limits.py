"""How large a document may be. Anything larger is refused before the work starts."""

MODEL_CHARACTERS = 20_000
MODEL_LEVELS = 100
INPUTS = 500  # fit coefficients included
COMPONENTS = 5_000
OUTPUTS = 100
ROWS = 50_000  # of all the budget tables together: components times outputs
READINGS = 1_000_000  # in one list
GROUPS = 10_000  # of one component
FITS = 50
COEFFICIENTS = 12  # of one fit
MAGNITUDE = 1e100  # of any number typed, and of any result: its square must fit a float with room to spare
TRIALS = 10_000_000
TRIALS_TIMES_SIZE = 2_000_000_000  # the size is the model's operations plus the components
TRIALS_TIMES_OUTPUTS = 30_000_000  # eight bytes each
