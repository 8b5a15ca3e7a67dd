"""What the records mean: results, findings and the jobs that keep them current."""
