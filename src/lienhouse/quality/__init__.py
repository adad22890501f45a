"""Great Expectations suites, and the gate that runs them."""

import warnings

# Great Expectations imports PySpark wherever it is installed. The suites run on pandas and never use it.
warnings.filterwarnings("ignore", message="PySpark does not yet fully support pandas")
