"""What wraps the dbt project: the output folder, the plugin, the monthly close, publishing and Spark."""
