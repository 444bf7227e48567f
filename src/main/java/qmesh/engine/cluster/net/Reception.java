package qmesh.engine.cluster.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import qmesh.engine.cluster.net.Line.Kind;

/** Listens at the run's address, admits the wanted number of fitting workers, and refuses all others. */
final class Reception implements AutoCloseable {
    private final Terms terms;
    private final int wanted;
    private final ServerSocket server;
    private final List<Seat> seats = new ArrayList<>();
    private boolean closed;

    Reception(Terms terms, int wanted) {
        this.terms = terms;
        this.wanted = wanted;
        try {
            server = new ServerSocket(
                    terms.address().getPort(),
                    Crew.MOST_WORKERS,
                    terms.address().getAddress());
        } catch (IOException e) {
            throw new ClusterException(
                    "cannot listen on " + Addresses.format(terms.address()) + ": " + e.getMessage(), e);
        }
        inBackground(this::accept);
    }

    InetSocketAddress address() {
        return new InetSocketAddress(terms.address().getAddress(), server.getLocalPort());
    }

    /** Waits until all workers are there. From then on their seats are fixed. */
    synchronized List<Seat> await() throws InterruptedException {
        long deadline = System.nanoTime() + terms.timeout().toNanos();
        while (seats.size() < wanted) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                throw new ClusterException("only " + seats.size() + " of " + wanted + " workers joined within "
                        + terms.timeout().toSeconds() + " s (--join-timeout)");
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return List.copyOf(seats);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                inBackground(() -> attend(socket));
            } catch (IOException e) {
                // Either the server was closed, or this one connection failed.
            }
        }
    }

    private void attend(Socket socket) {
        String origin = Addresses.format(socket.getInetAddress());
        Seat seat;
        try {
            var line = new Line(socket, terms.security(), false);
            seat = new Seat(line, socket.getLocalAddress(), origin);
            Optional<String> refusal = admit(
                    seat,
                    line.receive(Kind.VERSION).text(),
                    line.receive(Kind.PLUGINS).text());
            if (refusal.isPresent()) {
                terms.notes().accept("refused a worker at " + origin + ": " + refusal.get());
                line.send(Kind.DISMISSED, "the run refused this worker: " + refusal.get());
                line.close();
                return;
            }
        } catch (IOException e) {
            terms.notes().accept("refused a connection from " + origin + ": " + Line.reason(e));
            Line.close(socket);
            return;
        }
        follow(seat);
    }

    private synchronized Optional<String> admit(Seat seat, String version, String plugins) throws IOException {
        if (!version.equals(terms.version())) {
            return Optional.of("the run is qmesh " + terms.version() + " and the worker is qmesh "
                    + version.replaceAll("\\p{Cntrl}", "?"));
        }
        if (!plugins.equals(terms.plugins())) {
            return Optional.of("its plugins differ from the run's; give both the same --plugin files");
        }
        if (closed || seats.size() == wanted) {
            return Optional.of("no more workers are wanted");
        }
        seat.line.send(Kind.ADMITTED, "");
        seat.line.settle();
        seats.add(seat);
        terms.notes().accept("worker " + seats.size() + " of " + wanted + " joined from " + seat.name());
        notifyAll();
        return Optional.empty();
    }

    private void follow(Seat seat) {
        try {
            seat.address.complete(seat.line.receive(Kind.ADDRESS).text());
            while (true) {
                report(
                        seat,
                        Integer.parseInt(seat.line.receive(Kind.UNREACHABLE).text()));
            }
        } catch (IOException e) {
            seat.drop("its connection broke");
            vacate(seat);
        }
    }

    private synchronized void report(Seat witness, int worker) {
        if (witness.isAlive()) {
            seats.get(worker - 1).drop("worker " + witness.name() + " cannot reach it");
        }
    }

    private synchronized void vacate(Seat seat) {
        if (!closed && seats.size() < wanted) {
            seats.remove(seat);
            terms.notes().accept("the worker at " + seat.name() + " left; waiting for another");
        }
    }

    private static void inBackground(Runnable task) {
        var thread = new Thread(task, "qmesh-reception");
        thread.setDaemon(true);
        thread.start();
    }

    /** Tells the workers that the job has ended. */
    @Override
    public synchronized void close() {
        closed = true;
        Line.close(server);
        for (Seat seat : seats) {
            seat.line.offer(Kind.FINISHED, "");
            seat.line.close();
        }
    }
}
