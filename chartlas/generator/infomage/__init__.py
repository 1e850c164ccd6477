"""Charts embedded in photographs, after Coelho and Mueller, "Infomages" (2020)."""
