package qmesh.report.chart.write;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.report.chart.Text;
import qmesh.report.chart.Typeface;

/**
 * Turns any text into ASCII that pdflatex prints as that text, with no package and in either font encoding. A character
 * that LaTeX's own fonts lack is printed as its code point, such as [U+4E2D].
 */
public final class Tex {
    /** Each entry is a character, followed by what prints it. Braces keep a row's first character from the command before it. */
    private static final String TEXT = """
            #\\# %\\% &\\& _\\_ {\\{ }\\} $\\ensuremath{\\$} \\\\textbackslash{} ~\\textasciitilde{} ^\\textasciicircum{}
            <\\textless{} >\\textgreater{} |\\textbar{} "\\texttt{\\char34} `\\`{} [{[} *{*}
            ’\\textquoteright{} ‘\\textquoteleft{} “\\textquotedblleft{} ”\\textquotedblright{}
            –\\textendash{} —\\textemdash{} …\\ldots{} ¡\\textexclamdown{} ¿\\textquestiondown{}
            ß\\ss{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ø\\o{} Ø\\O{} ł\\l{} Ł\\L{} ı\\i{} §\\S{} £\\pounds{} €\\texteuro{}
            ð\\UseTextSymbol{T1}{\\dh} Ð\\UseTextSymbol{T1}{\\DH} þ\\UseTextSymbol{T1}{\\th} Þ\\UseTextSymbol{T1}{\\TH}
            đ\\UseTextSymbol{T1}{\\dj} Đ\\UseTextSymbol{T1}{\\DJ} \u00a0~ °\\ensuremath{^\\circ} −\\ensuremath{-}
            ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo
            """;

    /** Each entry is a character, followed by the name of its command in mathematics. */
    private static final String MATHEMATICS = """
            αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi
            ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi
            ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ×times ÷div ±pm ·cdot ≤leq ≥geq ≠neq ≈approx ∞infty ‖Vert √surd ∈in
            ∂partial ∇nabla ℓell →rightarrow ←leftarrow ↑uparrow ↓downarrow •bullet
            """;

    /** Each entry is a combining accent, followed by its command. */
    private static final String ACCENTS = """
            \u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\" \u030a\\r \u030b\\H \u030c\\v
            \u0323\\d \u0327\\c \u0328\\UseTextAccent{T1}{\\k}
            """;

    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ";

    private static final Pattern LIGATURE = Pattern.compile("([-,'])(?=\\1)");

    private static final Map<Integer, String> COMMANDS = new HashMap<>();
    private static final Map<Integer, String> ACCENT_COMMANDS = new HashMap<>();

    static {
        read(TEXT, "", "", COMMANDS);
        read(MATHEMATICS, "\\ensuremath{\\", "}", COMMANDS);
        read(ACCENTS, "", "", ACCENT_COMMANDS);
        COMMANDS.put((int) Text.SUB, "\\textsubscript{");
        COMMANDS.put((int) Text.SUPER, "\\textsuperscript{");
        COMMANDS.put((int) Text.END, "}");
    }

    private Tex() {}

    private static void read(String entries, String before, String after, Map<Integer, String> into) {
        for (String entry : entries.replace('\n', ' ').split(" ")) {
            into.put((int) entry.charAt(0), before.concat(entry.substring(1)).concat(after));
        }
    }

    /** A user's text must have been through {@link Text#plain}, since three control characters mark scripts here. */
    public static String escape(String text) {
        StringBuilder source = new StringBuilder();
        spelled(text).codePoints().forEach(point -> source.append(command(point)));
        // Doubled, these would be set as a dash or a quotation mark.
        return LIGATURE.matcher(source).replaceAll("$1{}");
    }

    /** The text as it will read on paper, with code points for what cannot be printed. Layouts measure this. */
    static String spelled(String text) {
        StringBuilder spelled = new StringBuilder();
        boolean afterCode = false;
        for (int point :
                Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
            boolean code = command(point) == null;
            if (code) {
                // The space lets a line break between two of them.
                spelled.append(afterCode ? " " : "").append(String.format(Locale.ROOT, "[U+%04X]", point));
            } else {
                spelled.appendCodePoint(point);
            }
            afterCode = code;
        }
        return spelled.toString();
    }

    /** About how wide a text is printed, in units of the font's size. */
    public static double ems(String text) {
        return Typeface.NORMAL.width(spelled(text)) / Typeface.NORMAL.size();
    }

    /** A text in escaped lines that are at most about {@code ems} wide. */
    public static List<String> lines(String text, double ems) {
        return Typeface.NORMAL.lines(spelled(text), ems * Typeface.NORMAL.size()).stream()
                .map(Tex::escape)
                .toList();
    }

    private static @Nullable String command(int point) {
        String known = COMMANDS.get(point);
        if (known != null || point < 0x7f) {
            return known != null ? known : point < ' ' ? " " : Character.toString(point);
        }
        if (RAISED.indexOf(point) >= 0 || LOWERED.indexOf(point) >= 0) {
            String plain = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFKC);
            return escape((RAISED.indexOf(point) >= 0 ? Text.SUPER : Text.SUB) + plain + Text.END);
        }
        String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
        String accent = parts.length() == 2 && parts.charAt(0) < 0x7f && Character.isLetter(parts.charAt(0))
                ? ACCENT_COMMANDS.get((int) parts.charAt(1))
                : null;
        return accent == null ? null : accent + "{" + parts.charAt(0) + "}";
    }
}
