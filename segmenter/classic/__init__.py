"""The pipeline of Tsai (2008), section 3.1. docs/classic.md says where it departs from the paper.

Step                                            Run by           Learned by
0  The input joins the system corpus            adaptation.py    guards.py
1  Backward maximum matching                    _matching.pyx    ../dictionary/trie.py
2  Word boundary tokens find unknown words      guards.py        boundary.py
3  Templates and junctions find more            _joining.pxi     templates.py
4  The words found enter the dictionary         _joining.pxi; for all lines, adaptation.py
5  Backward maximum matching again              _pipeline.pyx
6  Word support settles ambiguities             _resolving.pxi   patterns.py, support.py

_pipeline.pyx runs steps 1 and 3 to 6 on a line, and method.py opens it. boundary.py also holds
the paper's extractor with no guard. events.py and explanation.py report what each step did.
baselines.py offers step 1 alone, and matching.py applies it to training text.
"""
