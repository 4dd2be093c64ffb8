import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.grid.SparseGrid2D;

/** The benchmark's walk on MASON: agents in a sparse field, stepped by sequences, which is MASON's cheapest schedule. */
public final class MasonWalk extends SimState {
    private final int side;
    private final int[] offsets;
    private final int[] targets;
    private final int[] entries;
    private final Walker[] walkers;
    private final SparseGrid2D field;

    private MasonWalk(IntBuffer work) {
        super(1);
        side = work.get();
        walkers = new Walker[work.get()];
        work.get(offsets = new int[side * side + 1]);
        work.get(targets = new int[offsets[side * side]]);
        work.get(entries = new int[targets.length]);
        field = new SparseGrid2D(side, side);
        start();
        Steppable[] moves = new Steppable[walkers.length];
        for (int index = 0; index < walkers.length; index++) {
            Walker walker = walkers[index] = new Walker(index + 1, work.get());
            moves[index] = state -> walker.arrive();
            walker.arrive();
        }
        schedule.scheduleRepeating(new Sequence(new Steppable[] {new Sequence(walkers), new Sequence(moves)}));
    }

    /** Takes the work's file and the rounds. Prints the moves a second and the checksum. */
    public static void main(String[] arguments) throws Exception {
        ByteBuffer work = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0]))).order(ByteOrder.LITTLE_ENDIAN);
        int rounds = Integer.parseInt(arguments[1]);
        new MasonWalk(work.asIntBuffer()).play(rounds / 3);
        MasonWalk model = new MasonWalk(work.asIntBuffer());
        long start = System.nanoTime();
        model.play(rounds);
        double speed = 1e9 * rounds * model.walkers.length / (System.nanoTime() - start);
        int checksum = 0;
        for (Walker walker : model.walkers) {
            checksum = (checksum * 31 + walker.node) * 31 + (int) walker.tally;
        }
        System.out.println(speed + " " + Integer.toUnsignedString(checksum));
    }

    private void play(int rounds) {
        for (int round = 0; round < rounds; round++) {
            schedule.step(this);
        }
    }

    private final class Walker implements Steppable {
        private int state;
        private int node;
        private int entry;
        private long tally;

        Walker(int label, int start) {
            state = label * (int) 2654435761L;
            node = start;
        }

        @Override
        public void step(SimState model) {
            tally += field.numObjectsAtLocationOfObject(this) - 1;
            state = state * 1664525 + 1013904223;
            int link = offsets[node] + (entry + 1 + (state >>> 16)) % (offsets[node + 1] - offsets[node]);
            node = targets[link];
            entry = entries[link];
        }

        void arrive() {
            field.setObjectLocation(this, node % side, node / side);
        }
    }
}
