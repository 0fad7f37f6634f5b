"""What every other folder stands on: errors, the model file, atomic writes and threads."""
