"""The `Method` interface, and what runs any method over a line."""
