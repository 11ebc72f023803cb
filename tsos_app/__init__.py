"""What the pages share. Internal: the promised interface is `tsos_core` and the `tsos` command."""
