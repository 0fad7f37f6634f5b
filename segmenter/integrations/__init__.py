"""Apache Spark and spaCy. Each module needs the extra of its own name."""
