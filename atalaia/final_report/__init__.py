"""A fire's closing report, with its clock and its files, for a profile that has `[final_report]`."""
