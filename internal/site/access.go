package site

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/crypto/bcrypt"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Access says who may read the site. The zero value lets anybody in.
type Access struct {
	// Hosts, if set, are the only names that it answers to. That keeps a web page elsewhere from reading it under a name of its own.
	Hosts     []string
	Passwords *Passwords
}

// Loopback is the names of the machine itself.
var Loopback = []string{"localhost", "127.0.0.1", "::1"}

func (a Access) guard(next http.Handler, log func(string)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		if a.Hosts != nil && !slices.ContainsFunc(a.Hosts, func(name string) bool { return strings.EqualFold(name, strings.TrimSuffix(host, ".")) }) {
			http.Error(w, "This site does not answer to that name; --hosts lists those that it does.", http.StatusMisdirectedRequest)
			return
		}
		if a.Passwords == nil {
			next.ServeHTTP(w, r)
			return
		}
		switch allowed, err := a.Passwords.allow(r); {
		case err != nil:
			log(err.Error())
			http.Error(w, "The site's passwords cannot be read.", http.StatusServiceUnavailable)
		case !allowed:
			// A challenge would make the browser hold an open page's own request back, with the page still showing.
			if _, _, tried := r.BasicAuth(); !tried || r.Header.Get("X-Requested-With") == "" {
				w.Header().Set("WWW-Authenticate", `Basic realm="shopplan", charset="UTF-8"`)
			}
			http.Error(w, "This site needs a user's name and password.", http.StatusUnauthorized)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// guessPause is how long a wrong password holds up the next that has not been seen.
const guessPause = 200 * time.Millisecond

// Passwords is a file of lines user:password. It is read again when it changes, so that a Secret can be rotated.
type Passwords struct {
	path string
	warn func(string)

	mu     sync.Mutex
	text   string
	byUser map[string]string
	// known has the digests of the logins that have passed, since bcrypt is slow on purpose.
	known map[[sha256.Size]byte]bool
	// guessing lets one unknown login be tried at a time.
	guessing chan struct{}
}

// ReadPasswords opens the file, and refuses one that would let nobody in. A line that is wrong is left out, with a warning.
func ReadPasswords(path string, warn func(string)) (*Passwords, error) {
	p := &Passwords{path: path, warn: warn, guessing: make(chan struct{}, 1)}
	return p, p.reload()
}

func (p *Passwords) reload() error {
	data, err := os.ReadFile(p.path)
	if err != nil {
		return fmt.Errorf("--passwords: %w", err)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.byUser != nil && p.text == string(data) {
		return nil
	}
	text, _, err := sheet.Decode(data, "")
	if err != nil {
		return fmt.Errorf("%s is not text in UTF-8; save it as that", p.path)
	}
	byUser := map[string]string{}
	var wrong []string
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		user, password, _ := strings.Cut(line, ":")
		user, password = strings.TrimSpace(user), strings.TrimSpace(password)
		_, badHash := bcrypt.Cost([]byte(password))
		switch otherHash := strings.HasPrefix(password, "{SHA}") || strings.HasPrefix(password, "$") && strings.Count(password, "$") >= 3; {
		case user == "" || password == "" || byUser[user] != "":
			wrong = append(wrong, fmt.Sprintf("%s, line %d: write user:password, with one line for each user", p.path, i+1))
		case otherHash && badHash != nil:
			wrong = append(wrong, fmt.Sprintf("%s, line %d: that kind of hash is not read; write the password itself, or make a bcrypt hash with htpasswd -B", p.path, i+1))
		default:
			byUser[user] = password
		}
	}
	if len(byUser) == 0 {
		return errors.New(strings.Join(append(wrong, p.path+" has no passwords; write a line user:password for each reader"), "\n"))
	}
	for _, message := range wrong {
		p.warn(message + ". The line is left out.")
	}
	p.text, p.byUser, p.known = string(data), byUser, map[[sha256.Size]byte]bool{}
	return nil
}

func (p *Passwords) allow(r *http.Request) (bool, error) {
	user, password, given := r.BasicAuth()
	if err := p.reload(); err != nil || !given {
		return false, err
	}
	login := sha256.Sum256([]byte(user + ":" + password))
	p.mu.Lock()
	known, want := p.known, p.byUser[user]
	passes := known[login]
	p.mu.Unlock()
	if passes {
		return true, nil
	}
	// A reader who has left is not let in.
	_ = inTurn(r.Context(), p.guessing, func() error {
		pause := time.After(guessPause)
		if passes = matches(want, password); !passes {
			<-pause
		}
		return nil
	})
	if passes {
		p.mu.Lock()
		known[login] = true
		p.mu.Unlock()
	}
	return passes, nil
}

func matches(want, password string) bool {
	if _, err := bcrypt.Cost([]byte(want)); err == nil {
		return bcrypt.CompareHashAndPassword([]byte(want), []byte(password)) == nil
	}
	a, b := sha256.Sum256([]byte(want)), sha256.Sum256([]byte(password))
	return subtle.ConstantTimeCompare(a[:], b[:]) == 1 && want != ""
}
