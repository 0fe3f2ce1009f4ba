"""Command by grades: charts, duties, teams, sectors and zones, for a profile that has `[grades]`."""
