import edu.jas.poly.*;
import java.io.*;

/** Reads a file with JAS, and prints each polynomial with its leading monomial. */
public class ReadJas {
    public static void main(String[] arguments) throws IOException {
        var reader = new GenPolynomialTokenizer(new FileReader(arguments[0]));
        boolean hasRelations = arguments.length > 1;
        PolynomialList<?> list =
                hasRelations ? reader.nextSolvablePolynomialSet() : reader.nextPolynomialSet();
        for (GenPolynomial<?> f : list.list) {
            System.out.println("@" + f + "@" + f.leadingExpVector().toString(f.ring.getVars()));
        }
        System.exit(0);
    }
}
