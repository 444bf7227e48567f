package qmesh.cluster.transport;

import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes packets straight into Artery's buffers. It is public for Akka, which finds it through node.conf. */
public final class PacketSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    private static final int IDENTIFIER = 0x716d;
    private static final int HEADER_BYTES = 2 * Integer.BYTES + 2 * Long.BYTES;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        return "F";
    }

    @Override
    public void toBinary(Object message, ByteBuffer buffer) {
        var packet = (Packet) message;
        buffer.putInt(packet.from())
                .putLong(packet.acknowledged())
                .putLong(packet.number())
                .putInt(packet.length())
                .put(packet.piece());
    }

    @Override
    public Object fromBinary(ByteBuffer buffer, String manifest) {
        var piece = new byte[buffer.remaining() - HEADER_BYTES];
        var packet = new Packet(buffer.getInt(), buffer.getLong(), buffer.getLong(), buffer.getInt(), piece);
        buffer.get(piece);
        return packet;
    }

    @Override
    public byte[] toBinary(Object message) {
        var bytes = new byte[HEADER_BYTES + ((Packet) message).piece().length];
        toBinary(message, inArteryOrder(bytes));
        return bytes;
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) {
        return fromBinary(inArteryOrder(bytes), manifest);
    }

    private static ByteBuffer inArteryOrder(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
