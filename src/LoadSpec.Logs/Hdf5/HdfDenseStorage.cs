using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Hdf5;

/// <summary>Where the newer layout keeps more than a few links or attributes: in a fractal heap, listed by a version 2 B-tree.</summary>
internal sealed class HdfDenseStorage
{
    /// <summary>A node's mark, version, type and checksum.</summary>
    private const int NodeOverhead = 10;

    private readonly HdfFile _file;
    private readonly long _width, _firstBlockBytes, _largestDirectBytes, _root;
    private readonly int _offsetBytes, _lengthBytes;
    private readonly bool _isRootDirect;

    private HdfDenseStorage(HdfFile file, long address)
    {
        _file = file;
        HdfBytes heap = file.Read(address, 142).Expect("FRHP"u8).Skip(3);
        long largestItem = heap.Short() == 0 ? heap.Skip(1).Number(4) : throw file.Unsupported("a compressed group");
        (_width, _firstBlockBytes, _largestDirectBytes) = (heap.Skip(96).Short(), heap.Long(), heap.Long());
        _offsetBytes = (heap.Short() + 7) / 8;
        (_root, _isRootDirect) = (heap.Skip(2).Long(), heap.Short() == 0);
        if (_width == 0 || _firstBlockBytes is < 1 or > int.MaxValue || _largestDirectBytes < _firstBlockBytes || _offsetBytes > 7)
        {
            throw heap.Damaged("a heap has an impossible shape");
        }

        _lengthBytes = Math.Min(BytesFor(_largestDirectBytes - 1), BytesFor(largestItem));
    }

    public static IEnumerable<HdfBytes> Links(HdfFile file, HdfBytes info) => Messages(file, info, orderBytes: 8, idAt: 4)
        .Select(message => message ?? throw file.Unsupported("a link of several kilobytes"));

    /// <summary>Those of several kilobytes lie elsewhere, and are left out: no unit or scale is so long.</summary>
    public static IEnumerable<HdfBytes> Attributes(HdfFile file, HdfBytes info) =>
        Messages(file, info, orderBytes: 2, idAt: 0).OfType<HdfBytes>();

    /// <summary>The fewest bytes that hold the number.</summary>
    public static int BytesFor(long number) => ((int)ulong.Log2((ulong)number) / 8) + 1;

    private static IEnumerable<HdfBytes?> Messages(HdfFile file, HdfBytes info, int orderBytes, int idAt)
    {
        bool isOrdered = (info.Skip(1).Byte() & 1) != 0;
        long heapAddress = info.Skip(isOrdered ? orderBytes : 0).Long();
        if (heapAddress == HdfFile.Undefined)
        {
            return [];
        }

        var heap = new HdfDenseStorage(file, heapAddress);
        return Records(file, info.Long()).Select(record => heap.Item(record.Skip(idAt)));
    }

    private static List<HdfBytes> Records(HdfFile file, long address)
    {
        HdfBytes tree = file.Read(address, 26).Expect("BTHD"u8).Skip(2);
        (long nodeBytes, int recordBytes, int depth) = (tree.Number(4), tree.Short(), tree.Short());
        if (recordBytes == 0 || depth > BinaryLimits.Nesting)
        {
            throw tree.Damaged("a tree has an impossible shape");
        }

        // A pointer to a child has its count of records and, above the lowest level, the total below it, each as wide as it may need.
        long mostBelow = (nodeBytes - NodeOverhead) / recordBytes;
        int countBytes = BytesFor(mostBelow);
        int[] totalBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++)
        {
            int pointerBytes = 8 + countBytes + totalBytes[level - 1];
            long most = (nodeBytes - NodeOverhead - pointerBytes) / (recordBytes + pointerBytes);
            mostBelow = ((most + 1) * mostBelow) + most;
            totalBytes[level] = BytesFor(mostBelow);
        }

        List<HdfBytes> records = [];
        (long root, int rootCount) = (tree.Skip(2).Long(), tree.Short());
        if (root != HdfFile.Undefined)
        {
            Add(root, rootCount, depth);
        }

        return records;

        void Add(long nodeAddress, long count, int level)
        {
            BinaryLimits.Check(file.Name, records.Count + count, BinaryLimits.Channels, "links or attributes in one place");
            HdfBytes node = file.Read(nodeAddress, nodeBytes).Expect(level == 0 ? "BTLF"u8 : "BTIN"u8).Skip(2);
            for (int i = 0; i < count; i++)
            {
                records.Add(node.Take(recordBytes));
            }

            for (int i = 0; level > 0 && i <= count; i++)
            {
                Add(node.Long(), node.Number(countBytes), level - 1);
                node.Skip(totalBytes[level - 1]);
            }
        }
    }

    /// <summary>Null for one that is not in the heap's own blocks.</summary>
    private HdfBytes? Item(HdfBytes id)
    {
        if (id.Byte() != 0)
        {
            return null;
        }

        (long offset, long block) = (id.Number(_offsetBytes), _root);
        for (bool isDirect = _isRootDirect; !isDirect;)
        {
            // The first two rows of a table have blocks of the first size, and each further row doubles it.
            long row = 0, blockBytes = _firstBlockBytes;
            while (offset >= _width * blockBytes)
            {
                offset -= _width * blockBytes;
                blockBytes *= row++ == 0 ? 1 : 2;
            }

            long entry = (row * _width) + (offset / blockBytes);
            block = _file.Read(block + 13 + _offsetBytes + (8 * entry), 8).Long();
            offset %= blockBytes;
            isDirect = blockBytes <= _largestDirectBytes;
        }

        return _file.Read(block + offset, id.Number(_lengthBytes));
    }
}
