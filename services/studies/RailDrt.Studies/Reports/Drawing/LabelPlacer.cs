namespace RailDrt.Studies.Reports.Drawing;

/// <summary>A mark that wants a label.</summary>
internal readonly record struct Pin(double X, double Y, double Radius, string Text);

/// <summary>Where a label stands from its mark, and the zoom from which it has room.</summary>
internal readonly record struct PlacedLabel(double X, double Y, string Anchor, int FromZoom);

/// <summary>Gives the most important marks their labels first, and the others theirs as zooming makes room.</summary>
internal static class LabelPlacer
{
    public const int DeepestZoom = 32;

    private const double LineHeight = 14;
    private const int MostLabels = 1_000;

    /// <summary>Right, left, above, below, then the corners.</summary>
    private static readonly (double X, double Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (0.75, -0.75), (-0.75, -0.75), (0.75, 0.75), (-0.75, 0.75)];

    /// <summary>A generous guess, as the reader's font is not known.</summary>
    public static double WidthOf(string text) =>
        text.Sum(c => c switch { > '\u2E80' => 13, 'i' or 'l' or 'j' or 't' or 'r' or ' ' or '.' => 4.5, _ => char.IsUpper(c) ? 9.2 : 7.6 });

    /// <param name="pins">The most important first.</param>
    /// <param name="crowding">How unwelcome a label is on a given side of a pin, as where lines leave it.</param>
    /// <param name="spacing">The gap kept between labels.</param>
    /// <returns>A label for each pin; null where there is never room.</returns>
    public static PlacedLabel?[] Place(IReadOnlyList<Pin> pins, double width, Func<int, double, double, double> crowding, double spacing)
    {
        var labels = new PlacedLabel?[pins.Count];
        var count = Math.Min(pins.Count, MostLabels);
        for (var zoom = 1; zoom <= DeepestZoom; zoom *= 2)
        {
            var taken = Enumerable.Range(0, count).Where(i => labels[i] is not null).Select(i => BoxOf(pins[i], labels[i]!.Value, zoom)).ToList();
            for (var i = 0; i < count; i++)
            {
                var (index, pin) = (i, pins[i]);
                foreach (var (x, y) in labels[i] is null ? Sides.OrderBy(side => crowding(index, side.X, side.Y)).ToArray() : [])
                {
                    var reach = pin.Radius + 4;
                    var label = new PlacedLabel(x * reach, y * (reach + 5) + 4.5, x > 0 ? "start" : x < 0 ? "end" : "middle", zoom);
                    var box = BoxOf(pin, label, zoom);
                    if (box.Left >= 0 && box.Right <= width * zoom && !taken.Exists(other => box.Meets(other, spacing))
                        && !pins.Take(count).Where((other, j) => j != index && (j < index || other.Radius > 4)).Any(other => box.Meets(BoxOf(other, zoom), 0)))
                    {
                        labels[i] = label;
                        taken.Add(box);
                        break;
                    }
                }
            }
        }

        return labels;
    }

    private static Box BoxOf(Pin pin, int zoom) =>
        new(pin.X * zoom - pin.Radius, pin.Y * zoom - pin.Radius, pin.X * zoom + pin.Radius, pin.Y * zoom + pin.Radius);

    private static Box BoxOf(Pin pin, PlacedLabel label, int zoom)
    {
        var width = WidthOf(pin.Text);
        var left = pin.X * zoom + label.X - label.Anchor switch { "start" => 0, "end" => width, _ => width / 2 };
        var bottom = pin.Y * zoom + label.Y + 3;
        return new Box(left, bottom - LineHeight, left + width, bottom);
    }

    private readonly record struct Box(double Left, double Top, double Right, double Bottom)
    {
        public bool Meets(Box other, double gap) =>
            Left < other.Right + gap && other.Left < Right + gap && Top < other.Bottom + gap && other.Top < Bottom + gap;
    }
}
