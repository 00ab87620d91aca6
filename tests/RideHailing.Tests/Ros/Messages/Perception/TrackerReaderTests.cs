using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Tests.Ros.Messages.Perception;

internal sealed class TrackerReaderTests
{
    private static readonly Header Header = new(new Time(3, 0), "lidar");

    [Test]
    public void An_autoware_velocity_is_turned_out_of_the_objects_own_frame([Values(1.3, -1.3)] double forward)
    {
        var message = new TrackedObjects(Header, [TrackedObject.Pedestrian(1, 5, 6, Math.PI, forward)]);

        var person = Read(message).People.Single();

        Assert.That(person.Position, Is.EqualTo(new Vector3(5, 6, 0)));
        Assert.That(person.Velocity!.Value.X, Is.EqualTo(-forward).Within(1e-9));
    }

    [Test]
    public void An_autoware_object_is_a_person_if_that_is_its_most_probable_label_and_it_is_sure_enough()
    {
        var walker = TrackedObject.Pedestrian(1, 1, 0, 0, 1);
        var outlined = walker.Shape with { Footprint = new Polygon([default, default, default]) };
        TrackedObject[] objects =
        [
            walker with { Classification = [new(7, 0.4f), new(6, 0.6f)], Shape = outlined },
            walker with { Classification = [] },
            walker with { ExistenceProbability = 0.4f },
            TrackedObject.Pedestrian(2, 2, 0, 0, 1) with { Classification = [new(6, 0.4f), new(7, 0.6f)] },
        ];

        var people = Read(new TrackedObjects(Header, objects), leastConfidence: 0.5).People;

        Assert.That(people.Single().Position.X, Is.EqualTo(2));
    }

    [Test]
    public void A_detection_may_lack_an_id_a_class_a_box_or_the_arrays_header()
    {
        var person = Detection3D.Person(Header, "", 1, 0);
        ObjectHypothesisWithPose Guess(string name, double score) =>
            person.Results[0] with { Hypothesis = new(name, score) };
        Detection3D[] detections =
        [
            person with { Bbox = default },
            person with { Results = [], Id = "7" },
            person with { Results = [Guess("car", 0.2), Guess("PERSON", 0.7)], Id = "8" },
            person with { Results = [Guess("person", 0.2), Guess("car", 0.7)], Id = "9" },
        ];

        var frame = Read(new Detection3DArray(new Header(default, ""), detections));

        Assert.That((frame.StampNs, frame.Frame), Is.EqualTo((3_000_000_000, "lidar")));
        Assert.That(
            frame.People.Select(each => (each.Id, each.Position.X)),
            Is.EqualTo(new[] { (SeenPerson.NoId, 1.0), (SeenPerson.IdOf("7"u8), 1), (SeenPerson.IdOf("8"u8), 1) }));
    }

    [Test]
    public void A_zed_gives_persons_and_bodies_that_it_still_sees_in_either_revision_of_its_message()
    {
        ZedObject[] objects =
        [
            ZedObject.At("Person", 0, 1, 0),
            ZedObject.At("Vehicle", 1, 2, 0),
            ZedObject.At("Body_12", short.MinValue, 3, 0),
            ZedObject.At("Person", 3, 4, 0) with { TrackingState = 2 },
            ZedObject.At("Person", 4, 5, 0) with { Confidence = 40 },
            ZedObject.At("Person", -1, 6, 0) with { TrackingAvailable = false, TrackingState = 0 },
        ];
        var longer = Array.ConvertAll(objects, each => new ZedObjectWithConfidences(each, new float[70]));

        var people = Read(new ZedObjects<ZedObject>(Header, objects), leastConfidence: 0.5).People;

        Assert.That(people.Select(each => each.Position.X), Is.EqualTo(new double[] { 1, 3, 6 }));
        Assert.That(people.Select(each => each.Id == SeenPerson.NoId), Is.EqualTo(new[] { false, false, true }));
        Assert.That(Read(new ZedObjects<ZedObjectWithConfidences>(Header, longer), 0.5).People, Is.EqualTo(people));
    }

    [TestCase(70)]
    [TestCase(34)]
    [TestCase(18)]
    public void The_older_zed_package_is_read_with_each_size_of_skeleton(int keypoints)
    {
        var bytes = CdrCodec.Encode(new ZedObjects<ZedObject>(Header, [ZedObject.At("Person", 7, 1, 2)]));

        var people = Read("zed_interfaces/msg/ObjectsStamped", bytes[..^((70 - keypoints) * 5 * sizeof(float))]).People;

        Assert.That(people.Single().Position, Is.EqualTo(new Vector3(1, 2, 0)));
    }

    [Test]
    public void The_older_autoware_package_has_its_orientation_flag_before_the_twist()
    {
        var today = TrackedObject.Pedestrian(1, 5, 6, Math.PI / 2, 1.3);
        var (pose, twist, acceleration, _, _) = today.Kinematics;
        var older =
            new AutoObject(today.ObjectId, 1, today.Classification, pose, 2, twist, acceleration, false, today.Shape);

        var people = Read(new AutoObjects(Header, [older, older])).People;

        Assert.That(people, Is.EqualTo(Read(new TrackedObjects(Header, [today, today])).People));
    }

    [Test]
    public void A_detection_of_foxy_is_read_past_its_point_cloud([Values(0, 3)] int points)
    {
        var today = Detection3D.Person(Header, "7", 1, 2);
        PointField[] fields = points == 0 ? [] : [new("x", 0, 7, 1)];
        var cloud = new PointCloud(new(default, ""), 1, (uint)points, fields, false, 4, 0, new byte[4 * points], true);
        var older = new FoxyDetection(Header, today.Results, today.Bbox, cloud, true, "7");

        Assert.That(
            Read(new FoxyDetections(Header, [older])).People,
            Is.EqualTo(Read(new Detection3DArray(Header, [today])).People));
    }

    [TestCase(320, 240, 0, 80, 0, 1, 9, 1)]
    [TestCase(320, 240, 9, 80, 0, 1, 9, 1)]
    [TestCase(12, 3, 1, 0.6, 1.7, 0, 0, 12)]
    [TestCase(12, 3, 1, 0.6, 1.7, 0.1, 0.2, 12)]
    public void A_box_of_pixels_gives_way_to_the_hypothesis_and_a_true_box_does_not(
        double boxX, double boxY, double boxZ, double width, double height, double x, double z, double expectedX)
    {
        var guess = new PoseWithCovariance(new PoseMessage(new(x, 0, z), Quaternion.Identity));
        var box = new BoundingBox3D(new(new(boxX, boxY, boxZ), Quaternion.Identity), new(width, width, height));

        var frame = Read(new Detection3DArray(Header, [new(Header, [new(new("person", 1), guess)], box, "1")]));

        Assert.That(frame.People.Single().Position.X, Is.EqualTo(expectedX));
    }

    [Test]
    public void The_tags_of_people_and_a_yaw_in_their_velocity_are_passed_over()
    {
        var tagged = new PersonMessage("ann", new(1, 2, 0), new(1, 0, 3.1), 1, ["group"], ["three"]);

        var people = Read(new PeopleMessage(Header, [tagged, tagged with { Name = "bob" }])).People;

        Assert.That(people[1], Is.EqualTo(new SeenPerson(SeenPerson.IdOf("bob"u8), new(1, 2, 0), new(1, 0, 0))));
    }

    [Test]
    public void Messages_that_foxglove_encoded_are_written_again_byte_for_byte()
    {
        Rewrite<TrackedObjects>("eth-parked-autoware");
        Rewrite<Detection3DArray>("campus-driving-detection3d");

        static void Rewrite<T>(string scene)
            where T : notnull
        {
            using var bag = Bag.Open(Repository.Shared($"data/scenes/{scene}"), Assert.Fail);
            var bytes = bag.Read(topic => topic.Type == MessageType.Of<T>().Name)
                .First(message => message.Data.Length > 1000).Data.ToArray();
            Assert.That(CdrCodec.Encode(CdrCodec.Decode<T>(bytes)), Is.EqualTo(bytes));
        }
    }

    [Test]
    public void Random_damage_is_read_or_refused()
    {
        Fuzz(new TrackedObjects(Header, [TrackedObject.Pedestrian(1, 5, 6, 0, 1)]));
        Fuzz(new Detection3DArray(Header, [Detection3D.Person(Header, "1", 1, 0)]));
        Fuzz(new PeopleMessage(Header, [new("ann", default, default, 1, ["a"], ["b"])]));
        Fuzz(new ZedObjects<ZedObject>(Header, [ZedObject.At("Person", 0, 1, 0)]));

        static void Fuzz<T>(T message)
            where T : notnull
        {
            var random = new Random(1);
            var reader = TrackerReader.For(MessageType.Of<T>().Name, new PersonFilter(["person"], 0));
            var (original, refused) = (CdrCodec.Encode(message), 0);
            for (var trial = 0; trial < 500; trial++)
            {
                var bytes = original[..(trial % 5 == 0 ? random.Next(4, original.Length) : original.Length)];
                bytes[random.Next(Math.Min(bytes.Length, 80))] = (byte)random.Next(256);
                try
                {
                    reader.Read(bytes, new PeopleFrame());
                }
                catch (InvalidDataException)
                {
                    refused++;
                }
            }

            Assert.That(refused, Is.InRange(100, 499));
        }
    }

    private static PeopleFrame Read<T>(T message, double leastConfidence = 0)
        where T : notnull =>
        Read(MessageType.Of<T>().Name, CdrCodec.Encode(message), leastConfidence);

    private static PeopleFrame Read(string type, byte[] message, double leastConfidence = 0)
    {
        var frame = new PeopleFrame();
        var filter = new PersonFilter(["pedestrian", "person"], leastConfidence);
        TrackerReader.For(type, filter).Read(message, frame);
        return frame;
    }
}
