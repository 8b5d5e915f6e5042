package io.tundish.solver.ortools;

/** A sparse matrix, row by row. An index may stand twice in a row, and then counts as the sum. */
public final class SparseRows {
    final int[] from;
    final int[] index;
    final double[] value;

    SparseRows(int rows, int entries, int[] entryRow, int[] entryIndex, double[] entryValue) {
        from = new int[rows + 1];
        index = new int[entries];
        value = new double[entries];
        for (int entry = 0; entry < entries; entry++) {
            from[entryRow[entry] + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            from[row + 1] += from[row];
        }
        int[] next = from.clone();
        for (int entry = 0; entry < entries; entry++) {
            int at = next[entryRow[entry]]++;
            index[at] = entryIndex[entry];
            value[at] = entryValue[entry];
        }
    }

    public double dot(int row, double[] vector) {
        double sum = 0;
        for (int entry = from[row]; entry < from[row + 1]; entry++) {
            sum += value[entry] * vector[index[entry]];
        }
        return sum;
    }

    /** The largest, or the sum, of a row's magnitudes, each multiplied by its index's scale. */
    public double norm(int row, double[] scale, boolean sum) {
        double norm = 0;
        for (int entry = from[row]; entry < from[row + 1]; entry++) {
            double size = Math.abs(value[entry]) * scale[index[entry]];
            norm = sum ? norm + size : Math.max(norm, size);
        }
        return norm;
    }
}
