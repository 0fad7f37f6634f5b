"""Search terms and keywords. The public names are those of `segmenter` itself."""
