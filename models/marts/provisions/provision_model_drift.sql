{{ fit_output(ref('monitor_model'), 'drift') }}
