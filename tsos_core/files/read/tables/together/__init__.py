"""Tables of records, whose cells list the authors, keywords or people that are to be tied."""
