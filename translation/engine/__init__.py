"""The translator: plain Python, one module or small package per stage."""
