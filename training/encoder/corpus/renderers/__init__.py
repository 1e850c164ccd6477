"""Pictures from renderers that share no drawing code with `families`."""
