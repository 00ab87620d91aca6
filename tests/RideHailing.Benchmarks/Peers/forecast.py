"""Times Eq. 1 in a library. Prints one JSON list: the seconds for the distribution, then each count's probability."""
import json
import sys
import timeit

import mpmath
import numpy
from scipy import special


def with_mpmath(alpha, theta, a, b, counts):
    return [
        mpmath.rf(alpha, c) * mpmath.rf(a, c) / (mpmath.rf(a + b, c) * mpmath.factorial(c)) * mpmath.mpf(theta) ** c
        * mpmath.hyp2f1(alpha + c, a + c, a + b + c, -theta)
        for c in range(int(counts))
    ]


def with_scipy(alpha, theta, a, b, counts):
    c = numpy.arange(counts)
    factor = (special.gammaln(alpha + c) - special.gammaln(alpha) - special.gammaln(c + 1)
              + special.betaln(a + c, b) - special.betaln(a, b) + c * numpy.log(theta))
    return numpy.exp(factor) * special.hyp2f1(alpha + c, a + c, a + b + c, -theta)


formula = {'mpmath': with_mpmath, 'scipy': with_scipy}[sys.argv[1]]
numbers = [float(word) for word in sys.argv[2:]]
chances = [float(chance) for chance in numpy.nan_to_num(numpy.array(formula(*numbers), dtype=float))]
calls, seconds = timeit.Timer(lambda: formula(*numbers)).autorange()
print(json.dumps([seconds / calls, *chances]))
