"""Where staff work: the day sheet, the month grid and the printed log sheet."""
