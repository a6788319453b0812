namespace ScenarioHub.Slides.Pieces;

/// <summary>Something on a slide. Scale multiplies the size of its type.</summary>
internal abstract class Piece
{
    /// <summary>A picture has no height of its own, and takes the room that is left.</summary>
    public virtual bool IsPicture => false;

    public virtual double HeightIn(double width, double scale) => 0;

    /// <summary>It stays within the box, and says so where it leaves something out.</summary>
    public abstract void Draw(Canvas canvas, Box box, double scale);
}
