namespace ScenarioHub.Slides;

/// <summary>A place on a slide, in points from its top left corner.</summary>
internal readonly record struct Point(double X, double Y);

/// <summary>A rectangle on a slide, in points.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public static Box Around(Point centre, double size) => new(centre.X - (size / 2), centre.Y - (size / 2), size, size);

    public bool Overlaps(Box other) => Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Box other) => other.Left >= Left && other.Right <= Right && other.Top >= Top && other.Bottom <= Bottom;

    /// <summary>One of several equal columns.</summary>
    public Box Column(int position, int count, double gap)
    {
        var width = (Width - (gap * (count - 1))) / count;
        return this with { Left = Left + (position * (width + gap)), Width = width };
    }

    public Box WithoutTop(double height) => this with { Top = Top + height, Height = Height - height };
}
