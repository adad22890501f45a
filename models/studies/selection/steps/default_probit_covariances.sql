-- One row per pair of terms of the plain default probit, for Heckman's corrected errors.
{{ fit_output(
    ref('fit_default_probits'), 'covariances', {'term': 'varchar', 'other_term': 'varchar', 'covariance': 'double'}
) }}
