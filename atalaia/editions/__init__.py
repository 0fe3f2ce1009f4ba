"""Next year's directive: loading an edited profile, and the installation's own territory and language."""
