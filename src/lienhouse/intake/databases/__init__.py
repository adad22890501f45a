"""Tables and queries of the databases that mapping.yml names, read as inputs."""
