"""Sample photos and the figure of the infomage docs."""
