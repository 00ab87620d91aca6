using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// A keyless DDS type whose samples are the bytes on the wire, untouched. Cyclone calls the operations below from its
/// own threads; their order and the offsets are those of ddsi_sertype.h, ddsi_serdata.h and q_radmin.h (later
/// ddsi_radmin.h) in each <see cref="CycloneRelease"/>.
/// </summary>
internal static unsafe class RawSertype
{
    private const int KeyKind = 1;
    private const int DataKind = 2;
    private const uint NoKey = 1;
    private const uint PlainCdrOnly = 1;
    private const int AllowedRepresentationsOffset = 24;
    private const int TimestampOffset = 32;

    // More than struct ddsi_sertype and struct ddsi_serdata take, with or without shared-memory support.
    private const int SertypeRoom = 256;
    private const int SerdataRoom = 128;

    private static readonly nint* TypeOperations = Table(
        NativeLibrary.GetExport(CycloneLibrary.Handle, "ddsi_sertype_v0"),
        0,
        (nint)(delegate* unmanaged<nint, void>)&FreeType,
        (nint)(delegate* unmanaged<nint>)&Zero, // zero_samples
        (nint)(delegate* unmanaged<nint>)&Zero, // realloc_samples
        (nint)(delegate* unmanaged<nint>)&Zero, // free_samples
        (nint)(delegate* unmanaged<nint>)&One, // equal: Cyclone has compared the names already
        (nint)(delegate* unmanaged<nint>)&Zero); // hash

    private static readonly nint* DataOperations = Table(
        (nint)(delegate* unmanaged<nint>)&One, // eqkey
        (nint)(delegate* unmanaged<Sample*, uint>)&SizeOf,
        (nint)(delegate* unmanaged<nint, int, Fragment*, nuint, Sample*>)&FromFragments,
        (nint)(delegate* unmanaged<nint, int, nuint, Block*, nuint, Sample*>)&FromBlocks,
        (nint)(delegate* unmanaged<nint, Sample*>)&EmptyKey, // from_keyhash
        (nint)(delegate* unmanaged<nint, Sample*>)&EmptyKey, // from_sample
        (nint)(delegate* unmanaged<Sample*, nuint, nuint, void*, void>)&CopyOut,
        (nint)(delegate* unmanaged<Sample*, nuint, nuint, Block*, void*>)&Lend,
        (nint)(delegate* unmanaged<Sample*, void>)&TakeBack,
        (nint)(delegate* unmanaged<nint>)&Zero, // to_sample
        (nint)(delegate* unmanaged<Sample*, Sample*>)&Untyped,
        (nint)(delegate* unmanaged<nint>)&One, // untyped_to_sample
        (nint)(delegate* unmanaged<Sample*, void>)&FreeSample,
        (nint)(delegate* unmanaged<nint, nint, byte*, nuint, nuint>)&Print,
        (nint)(delegate* unmanaged<nint, Guid*, void>)&KeyHash);

    /// <summary>Creates a topic. Its sertype, which samples name, lives as long as the topic.</summary>
    public static (int Topic, nint Sertype) CreateTopic(int participant, string name, string type)
    {
        var sertype = (nint)NativeMemory.AllocZeroed(SertypeRoom);
        Ddsc.ddsi_sertype_init_flags(sertype, type, TypeOperations, DataOperations, NoKey);

        // 0.8 knows only plain CDR, and keeps the type's name at this offset.
        if (CycloneLibrary.Release != CycloneRelease.V0Dot8)
        {
            *(uint*)(sertype + AllowedRepresentationsOffset) = PlainCdrOnly;
        }

        var topic = Ddsc.dds_create_topic_sertype(participant, name, &sertype, 0, 0, 0);
        return (Ddsc.Check(topic, $"create the topic {name}"), sertype);
    }

    /// <summary>A sample holding a copy of the message, with one reference.</summary>
    public static void* NewSample(nint sertype, ReadOnlySpan<byte> message, long writtenNs)
    {
        var sample = Allocate(sertype, DataKind, (nuint)message.Length);
        message.CopyTo(new Span<byte>(Payload(sample), message.Length));
        *(long*)((byte*)sample + TimestampOffset) = writtenNs;
        return sample;
    }

    public static ReadOnlySpan<byte> BytesOf(void* sample) => new(Payload(sample), (int)((Sample*)sample)->Size);

    private static byte* Payload(void* sample) => (byte*)sample + sizeof(Sample);

    private static nint* Table(params ReadOnlySpan<nint> operations)
    {
        // The operations that follow these are optional, and stay null.
        var table = (nint*)NativeMemory.AllocZeroed(32, (nuint)sizeof(nint));
        operations.CopyTo(new Span<nint>(table, operations.Length));
        return table;
    }

    private static Sample* Allocate(nint sertype, int kind, nuint size)
    {
        // RTPS sends whole 4-byte words.
        var padded = (size + 3) & ~(nuint)3;
        var sample = (Sample*)NativeMemory.AllocZeroed((nuint)sizeof(Sample) + padded);
        Ddsc.ddsi_serdata_init(sample, sertype, kind);
        sample->Size = (uint)padded;
        return sample;
    }

    [UnmanagedCallersOnly]
    private static nint Zero() => 0;

    [UnmanagedCallersOnly]
    private static nint One() => 1;

    [UnmanagedCallersOnly]
    private static void FreeType(nint sertype)
    {
        Ddsc.ddsi_sertype_fini(sertype);
        NativeMemory.Free((void*)sertype);
    }

    [UnmanagedCallersOnly]
    private static uint SizeOf(Sample* sample) => sample->Size;

    [UnmanagedCallersOnly]
    private static Sample* FromFragments(nint sertype, int kind, Fragment* fragment, nuint size)
    {
        const int ReceiveBufferHeader = 48;
        var sample = Allocate(sertype, kind, size);

        // Fragments come in order, and may overlap.
        for (nuint done = 0; fragment != null && fragment->Start <= done; fragment = fragment->Next)
        {
            var end = Math.Min(fragment->End, size);
            if (end > done)
            {
                var bytes = fragment->Buffer + ReceiveBufferHeader + fragment->PayloadOffset;
                NativeMemory.Copy(bytes + (done - fragment->Start), Payload(sample) + done, end - done);
                done = end;
            }
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Sample* FromBlocks(nint sertype, int kind, nuint count, Block* blocks, nuint size)
    {
        var sample = Allocate(sertype, kind, size);
        for (nuint i = 0, done = 0; i < count; i++)
        {
            var length = Math.Min(blocks[i].Length, size - done);
            NativeMemory.Copy(blocks[i].Bytes, Payload(sample) + done, length);
            done += length;
        }

        return sample;
    }

    [UnmanagedCallersOnly]
    private static Sample* EmptyKey(nint sertype) => Allocate(sertype, KeyKind, 4);

    [UnmanagedCallersOnly]
    private static void CopyOut(Sample* sample, nuint offset, nuint size, void* target) =>
        NativeMemory.Copy(Payload(sample) + offset, target, size);

    [UnmanagedCallersOnly]
    private static void* Lend(Sample* sample, nuint offset, nuint size, Block* loan)
    {
        *loan = new Block { Bytes = Payload(sample) + offset, Length = size };
        return Ddsc.ddsi_serdata_ref(sample);
    }

    [UnmanagedCallersOnly]
    private static void TakeBack(Sample* sample) => Ddsc.ddsi_serdata_unref(sample);

    [UnmanagedCallersOnly]
    private static Sample* Untyped(Sample* sample)
    {
        var key = Allocate(sample->Sertype, KeyKind, 4);
        key->Sertype = 0;
        return key;
    }

    [UnmanagedCallersOnly]
    private static void FreeSample(Sample* sample) => NativeMemory.Free(sample);

    [UnmanagedCallersOnly]
    private static nuint Print(nint sertype, nint sample, byte* text, nuint capacity)
    {
        NativeMemory.Clear(text, Math.Min(capacity, 1));
        return 0;
    }

    [UnmanagedCallersOnly]
    private static void KeyHash(nint sample, Guid* hash) => *hash = Guid.Empty;

    /// <summary>struct ddsi_serdata, then our own size. The payload follows.</summary>
    [StructLayout(LayoutKind.Explicit, Size = SerdataRoom + 8)]
    private struct Sample
    {
        [FieldOffset(24)]
        public nint Sertype;

        [FieldOffset(SerdataRoom)]
        public uint Size;
    }

    /// <summary>struct nn_rdata</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Fragment
    {
        public byte* Buffer;
        public Fragment* Next;
        public uint Start;
        public uint End;
        public ushort SubmessageOffset;
        public ushort PayloadOffset;
    }

    /// <summary>struct iovec</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Block
    {
        public byte* Bytes;
        public nuint Length;
    }
}
