"""The compared components. A new module here is found without further registration."""
