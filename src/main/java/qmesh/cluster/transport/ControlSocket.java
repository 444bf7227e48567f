package qmesh.cluster.transport;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.Arrays;

/**
 * The connection that a worker opens to the run's listening address and keeps. It does what Artery cannot: it works
 * under any name of the host, tells a worker why it is refused, and breaks the moment that a process dies. No work
 * travels on it.
 */
final class ControlSocket implements AutoCloseable {
    /**
     * The kinds of message, in the order in which a worker meets them. Later releases must keep the first five, so that
     * different releases can refuse each other with a clear message.
     */
    enum Kind {
        VERSION,
        PLUGINS,
        THREADS,
        DISMISSED,
        ADMITTED,
        /** The host of the run's node. */
        START,
        /** The address of the worker's node. */
        ADDRESS,
        /** The addresses of all nodes, by number. */
        ROSTER,
        /** The number of another worker that this one cannot reach. */
        UNREACHABLE,
        FINISHED
    }

    record Word(Kind kind, String text) {}

    private static final int MARK = 0x716d7368;
    private static final int GREETING_MILLIS = 30_000;

    private final Socket plain;
    private final DataInputStream in;
    private final DataOutputStream out;

    /** Until {@link #settle()}, the other side must answer promptly. */
    ControlSocket(Socket connected, Security security, boolean client) throws IOException {
        plain = connected;
        plain.setTcpNoDelay(true);
        plain.setKeepAlive(true);
        plain.setSoTimeout(GREETING_MILLIS);
        Socket socket = security.protect(connected, client);
        in = new DataInputStream(socket.getInputStream());
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    void settle() throws IOException {
        plain.setSoTimeout(0);
    }

    synchronized void send(Kind kind, String text) throws IOException {
        out.writeInt(MARK);
        out.writeUTF(kind.name());
        out.writeUTF(text);
        out.flush();
    }

    /** Sends if the socket is still open. */
    void offer(Kind kind, String text) {
        try {
            send(kind, text);
        } catch (IOException e) {
            // The thread that reads the socket notices the failure too, after it has read what the other side sent
            // last.
        }
    }

    Word receive(Kind... expected) throws IOException {
        if (in.readInt() != MARK) {
            throw new ProtocolException("the other side is not qmesh, or only one side uses TLS");
        }
        String name = in.readUTF();
        Kind kind = Arrays.stream(expected)
                .filter(candidate -> candidate.name().equals(name))
                .findAny()
                .orElseThrow(() -> new ProtocolException("the other side spoke out of turn"));
        return new Word(kind, in.readUTF());
    }

    int receiveNumber(Kind expected) throws IOException {
        String text = receive(expected).text();
        if (!text.matches("[1-9]\\d{0,5}")) {
            throw new ProtocolException("the other side sent a bad number");
        }
        return Integer.parseInt(text);
    }

    @Override
    public void close() {
        close(plain);
    }

    static void close(AutoCloseable socket) {
        try {
            socket.close();
        } catch (Exception e) {
            // The socket is no longer needed, so a failure to close it does not matter.
        }
    }

    static String reason(IOException failure) {
        return failure.getMessage() == null ? "the connection was closed" : failure.getMessage();
    }
}
