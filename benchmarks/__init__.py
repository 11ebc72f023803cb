"""Measurements for the docs. As a package, it is not hidden by the one that pyarrow 17 installs."""
