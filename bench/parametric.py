"""Systems with parameters from the literature, as native files of jas."""


def document(parameters: str, variables: str, *polynomials: str) -> str:
    return f"ring: QQ[{parameters}][{variables}]\n" + ",\n".join(polynomials) + "\n"


PARAMETRIC = {
    # Nabeshima, "A speed-up of the algorithm for computing comprehensive Gröbner systems", 2007.
    "Nabeshima F4": document(
        "a,b,c,d",
        "x,y",
        "a*x^3*y + c*x*y^2, x^4*y + 3*d*y, c*x^2 + b*x*y, x^2*y^2 + a*x^2, x^5 + y^5",
    ),
    "Nabeshima F8": document(
        "a,b,c,d", "x,y,z,w", "a*x^2 + b*y, c*w^2 + z, (x - z)^2 + (y - w)^2, 2*d*x*w - 2*b*y"
    ),
    # Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems", 2010.
    "KSW 2010 S3": document(
        "a,b,c",
        "x,y",
        "a*x^2*y + b*x^2 + y^3, a*x^2*y + b*x*y + c*y^2, a*y^3 + b*x^2*y + c*x*y",
    ),
    "KSW 2010 S5": document(
        "a,b,c,d",
        "x,y,z,w",
        "a*x^2 + b*y*z + c*z*w, c*w^2 + b*y + z, (x - z)^2 + (y - w)^2, 2*d*x*w - 2*b*y*z",
    ),
    "perspective of three points": document(
        "p,q,r,a,b",
        "x,y",
        "(1 - a)*y^2 - a*x^2 - p*y + a*r*x*y + 1",
        "(1 - b)*x^2 - b*y^2 - q*x + b*r*x*y + 1",
    ),
    # The same authors, "An efficient method for computing comprehensive Gröbner bases", 2013.
    "KSW 2013 S4": document(
        "a,b,c,d",
        "x,y,z",
        "a*x^3*y + c*x*z^2, x^4*y + 3*d*y + z, c*x^2 + b*x*y, x^2*y^2 + x^2, x^5 + y^5",
    ),
    # The SymbolicData collection: Robot-Romin, Pavelle and Ellipsoid.
    "robot ROMIN": document(
        "a,b,c,d,l2,l3",
        "s1,s2,s3,c1,c2,c3",
        "l2*c2 + l3*c3 - d, l2*s2 + l3*s3 - c, d*c1 - b, d*s1 + a",
        *(f"s{i}^2 + c{i}^2 - 1" for i in (1, 2, 3)),
    ),
    "Pavelle": document(
        "a,b,c,d",
        "x,y,z,t",
        "x*(y + z + t) - a, y*(x + z + t) - b, z*(x + y + t) - c, t*(x + y + z) - d",
    ),
    "normals of an ellipsoid": document(
        "p,q,r,a,b,c",
        "l,x,y,z",
        "2*l*x + a^2*(x - p), 2*l*y + b^2*(y - q), 2*l*z + c^2*(z - r)",
        "b^2*c^2*x^2 + a^2*c^2*y^2 + a^2*b^2*z^2 - a^2*b^2*c^2",
    ),
    # The common roots of three general quadratics, as in the manual of Montes's grobcov.lib.
    "three quadratics": document(
        "a0,b0,c0,a1,b1,c1,a2,b2,c2", "x", *(f"a{i}*x^2 + b{i}*x + c{i}" for i in range(3))
    ),
}
