"""What every parser works with: options, the draft that it fills, and small helpers."""
