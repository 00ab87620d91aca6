using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>The calls and structures of Cyclone DDS that the transport uses, under their C names.</summary>
internal static unsafe partial class Ddsc
{
    public const uint AnyState = 127;
    public const int PublicationsTopic = 0x7fff0000 + 3;

    /// <summary>The parent of every domain.</summary>
    public const int Root = 0x7fff0000 + 256;

    private const string Library = CycloneLibrary.Name;
    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    static Ddsc() => AssemblyLoadContext.GetLoadContext(typeof(Ddsc).Assembly)!.ResolvingUnmanagedDll +=
        (_, name) => name == Library ? CycloneLibrary.Handle : 0;

    /// <summary>Passes on an entity or a count, and turns an error code into an exception.</summary>
    public static int Check(int result, string action) => result >= 0
        ? result
        : throw new IOException($"Cyclone DDS could not {action}: {Marshal.PtrToStringUTF8(dds_strretcode(result))}.");

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int dds_create_domain(uint domain, string config);

    [LibraryImport(Library)]
    public static partial int dds_create_participant(uint domain, nint qos, nint listener);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int dds_create_topic_sertype(
        int participant, string name, nint* sertype, nint qos, nint listener, nint discovery);

    [LibraryImport(Library)]
    public static partial int dds_create_writer(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library)]
    public static partial int dds_create_reader(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library)]
    public static partial int dds_create_readcondition(int reader, uint mask);

    [LibraryImport(Library)]
    public static partial int dds_create_waitset(int participant);

    [LibraryImport(Library)]
    public static partial int dds_waitset_attach(int waitset, int entity, nint tag);

    [LibraryImport(Library)]
    public static partial int dds_waitset_set_trigger(int waitset, [MarshalAs(UnmanagedType.U1)] bool trigger);

    [LibraryImport(Library)]
    public static partial int dds_waitset_wait(int waitset, nint* tags, nuint capacity, long nanoseconds);

    [LibraryImport(Library)]
    public static partial int dds_delete(int entity);

    [LibraryImport(Library)]
    public static partial int dds_get_guid(int entity, out Guid guid);

    [LibraryImport(Library)]
    public static partial int dds_forwardcdr(int writer, void* serdata);

    [LibraryImport(Library)]
    public static partial int dds_takecdr(int reader, void** serdata, uint capacity, SampleInfo* info, uint mask);

    [LibraryImport(Library)]
    public static partial int dds_take(int reader, Endpoint** samples, SampleInfo* info, nuint size, uint capacity);

    [LibraryImport(Library)]
    public static partial int dds_return_loan(int reader, Endpoint** samples, int count);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_subscriptions(int writer, ulong* handles, nuint capacity);

    [LibraryImport(Library)]
    public static partial int dds_get_matched_publications(int reader, ulong* handles, nuint capacity);

    [LibraryImport(Library)]
    public static partial Endpoint* dds_get_matched_subscription_data(int writer, ulong handle);

    [LibraryImport(Library)]
    public static partial Endpoint* dds_get_matched_publication_data(int reader, ulong handle);

    [LibraryImport(Library)]
    public static partial void dds_builtintopic_free_endpoint(Endpoint* endpoint);

    [LibraryImport(Library)]
    public static partial nint dds_create_qos();

    [LibraryImport(Library)]
    public static partial void dds_delete_qos(nint qos);

    [LibraryImport(Library)]
    public static partial void dds_qset_reliability(nint qos, int kind, long blockingNanoseconds);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability(nint qos, int kind);

    [LibraryImport(Library)]
    public static partial void dds_qset_history(nint qos, int kind, int depth);

    [LibraryImport(Library)]
    public static partial void dds_qset_durability_service(
        nint qos, long cleanup, int history, int depth, int samples, int instances, int samplesPerInstance);

    [LibraryImport(Library)]
    public static partial void dds_qset_writer_data_lifecycle(nint qos, [MarshalAs(UnmanagedType.U1)] bool dispose);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void dds_qset_userdata(nint qos, string value, nuint size);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void dds_qset_prop(nint qos, string name, string value);

    [LibraryImport(Library)]
    public static partial byte dds_qget_userdata(nint qos, out nint value, out nuint size);

    [LibraryImport(Library)]
    public static partial void dds_free(nint memory);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void ddsi_sertype_init_flags(
        nint sertype, string name, nint* typeOperations, nint* dataOperations, uint flags);

    [LibraryImport(Library)]
    public static partial void ddsi_sertype_fini(nint sertype);

    [LibraryImport(Library)]
    public static partial void ddsi_serdata_init(void* serdata, nint sertype, int kind);

    [LibraryImport(Library)]
    public static partial void* ddsi_serdata_ref(void* serdata);

    [LibraryImport(Library)]
    public static partial void ddsi_serdata_unref(void* serdata);

    [LibraryImport(Library)]
    private static partial nint dds_strretcode(int code);

    /// <summary>dds_sample_info_t</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public struct SampleInfo
    {
        [FieldOffset(12)]
        public byte ValidData;

        [FieldOffset(16)]
        public long WrittenNs;

        [FieldOffset(32)]
        public ulong PublicationHandle;
    }

    /// <summary>dds_builtintopic_endpoint_t</summary>
    [StructLayout(LayoutKind.Explicit)]
    public struct Endpoint
    {
        [FieldOffset(0)]
        public Guid Guid;

        [FieldOffset(40)]
        public nint TopicName;

        [FieldOffset(48)]
        public nint TypeName;

        [FieldOffset(56)]
        public nint Qos;
    }
}
