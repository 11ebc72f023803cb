"""Tables of any origin: text with separators, and the sheets of a workbook."""
