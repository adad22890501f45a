{{ fit_output(ref('monitor_model'), 'calibration') }}
