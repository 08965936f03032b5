// Times JAS's product p * (p + 1) for polynomials.py: prints the best time in seconds.

import edu.jas.arith.BigInteger;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import edu.jas.poly.TermOrder;
import edu.jas.structure.Power;

class Polynomials {
    /** The arguments are a polynomial in x, y and z, the power that gives p, and the repeats. */
    public static void main(String[] arguments) {
        String[] names = {"x", "y", "z"};
        GenPolynomialRing<BigInteger> ring =
            new GenPolynomialRing<>(new BigInteger(), 3, new TermOrder(), names);
        GenPolynomial<BigInteger> p =
            Power.positivePower(ring.parse(arguments[0]), Long.parseLong(arguments[1]));
        GenPolynomial<BigInteger> q = p.sum(ring.getONE());
        long least = Long.MAX_VALUE;
        int terms = 0;
        for (int run = 0; run < Integer.parseInt(arguments[2]); run++) {
            long start = System.nanoTime();
            terms = p.multiply(q).length();
            least = Math.min(least, System.nanoTime() - start);
        }
        System.out.println(least / 1e9 + " " + terms);
    }
}
